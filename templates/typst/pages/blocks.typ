// The page model. Formulas are set as text, because the bundled font has no tables for Typst's mathematics.
// Nothing here calls `measure`: nested calls take time and memory that double with each level.

#let rule = 0.5pt
#let i = text.with(style: "italic")
#let script = text.with(size: 0.72em)

#let scripts(narrower, wider) = box({ place(narrower); wider })

#let fraction(numerator, denominator, is-deep) = box(
  baseline: (at: bottom, shift: if is-deep { 2.3em } else { 1.05em }),
  inset: (x: 0.12em),
  grid(align: center, inset: (x: 0.15em), numerator, grid.hline(stroke: rule), denominator),
)

#let root(body, is-tall) = {
  let (foot, hook) = if is-tall { (2.5em, 1.7em) } else { (1.15em, 0.65em) }
  box(inset: (left: 0.7em, right: 0.05em, top: 0.12em), box(stroke: (top: rule), inset: (x: 0.1em), {
    place(dx: -0.7em, curve(
      stroke: (thickness: rule, join: "bevel"),
      curve.move((0em, hook + 0.1em)),
      curve.line((0.13em, hook)),
      curve.line((0.31em, foot)),
      curve.line((0.6em, 0em)),
    ))
    place(dx: -0.7em, line(start: (0.12em, hook), end: (0.29em, foot - 0.08em), stroke: 0.08em))
    body
  }))
}

#let tall(sign) = box(inset: (x: 0.05em), scale(x: 115%, y: 235%, origin: horizon, move(dy: -0.07em, sign)))

#let limits(sign, below, above) = box(
  baseline: (at: bottom, shift: 1.15em),
  inset: (x: 0.15em),
  {
    set text(top-edge: 0.85em, bottom-edge: -0.25em)
    grid(align: center, text(0.65em, above), text(1.35em, sign), text(0.65em, below))
  },
)

// The font has no floor and ceiling brackets, so rules draw them.
#let ruled(edge, body) = box(inset: (x: 0.1em), box(stroke: (x: rule), inset: (x: 0.25em), {
  if edge != none {
    place(edge + left, dx: -0.25em, line(length: 0.3em, stroke: rule))
    place(edge + right, dx: 0.25em, line(length: 0.3em, stroke: rule))
  }
  body
}))
#let floor = ruled.with(bottom)
#let ceiling = ruled.with(top)
#let bars = ruled.with(none)

#let leading = block.with(sticky: true, width: 100%)

#let equation(body) = block(
  above: 0.3em, below: 0.4em, inset: (left: 2em), breakable: false,
  par(justify: false, leading: 0.15em, hanging-indent: 1.5em, body),
)

#let caption-line(words) = align(center, text(0.9em, words))

#let picture(svg, width, caption) = box(baseline: top, inset: (y: 0.2em), {
  image(bytes(svg), format: "svg", width: width)
  if caption != "" { pad(x: 0.6em, caption-line(caption)) }
})

#let figures(..pictures) = block(above: 0.5em, below: 0.5em, width: 100%, {
  set align(center)
  set text(costs: (widow: 0%, orphan: 0%))
  par(justify: false, pictures.pos().join(sym.zws))
})

#let headings(..cells) = table.header(..cells.pos().map(table.cell.with(align: center + horizon)))

#let data(widths, sides, scale, may-break, sticky, caption, ..cells) = {
  set par(justify: false)
  if caption != "" { leading(above: 0.6em, caption-line(caption)) }
  block(above: 0.5em, below: 0.5em, width: 100%, breakable: may-break, sticky: sticky, {
    set text(0.9em * scale)
    align(center, table(columns: widths, align: sides.map(side => side + horizon), ..cells))
  })
}
