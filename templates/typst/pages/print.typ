// The pages. Sizes follow html/pages/print.css and compact.css.

#import "blocks.typ": *

#let line-height(ems) = (top-edge: (ems / 2 + 0.34) * 1em, bottom-edge: (0.34 - ems / 2) * 1em)

// A run of pages with numbers of its own. `last` is a label that no other part has.
// It is set `tight` when that can save a nearly empty last page.
#let part(last, language, footer, body, compact: false, tight: false, cover: none) = {
  let (size, spacing, tight-spacing) = if compact { (10pt, 1.18, 1.1) } else { (11.5pt, 1.3, 1.18) }
  set text(
    font: "Liberation Serif", size: if tight { size * 0.955 } else { size }, lang: language,
    hyphenate: false, overhang: false, ligatures: false, ..line-height(if tight { tight-spacing } else { spacing }),
  )
  set par(leading: 0pt, spacing: 0.25em, justify: true, justification-limits: (spacing: (min: 85%, max: 150%)))
  set table(stroke: rule, inset: (x: 0.5em, y: 0.2em))
  set table.cell(breakable: false)
  set page(
    paper: "a4",
    margin: if compact { (top: 10mm, right: 12mm, bottom: 15mm, left: 16mm) } else {
      (top: 17mm, right: 17mm, bottom: 20mm, left: 22mm)
    },
    footer-descent: if compact { 20% } else { 40% },
    footer: text(9pt, {
      footer
      h(1fr)
      context [#counter(page).get().first() / #counter(page).at(last).first()]
    }),
  )
  let restart = counter(page).update(1)
  if cover == none { restart } else { page(footer: none, restart + cover) }
  body
  [#metadata(none)#last]
}

#let centred(size, body, ..spacing) = block(width: 100%, spacing: 0pt, ..spacing, {
  set par(justify: false)
  align(center, text(size, body))
})
#let small-line = centred.with(0.913em)
#let title(words) = centred(1.3em, strong(words), inset: (top: 0.4em), below: 0.13em)
#let subtitle(words) = centred(1.13em, strong(words))
#let masthead = block.with(width: 100%, below: 0.7em, inset: (bottom: 0.4em), stroke: (bottom: 0.75pt))

#let section(words, aside: none, above: 1em) = leading(above: above, below: 0.25em, {
  set par(justify: false)
  strong(words)
  if aside != none { " (" + aside + ")" }
})
#let note(words) = par(text(0.87em, words))

#let question(label, indent, sticky, body) = block(
  above: 0.1em, below: 0.1em, inset: (left: 1.2em), breakable: false, sticky: sticky,
  par(justify: false, hanging-indent: indent, { box(width: indent, inset: (right: 1em), align(right, label)); body }),
)

#let result(body) = block(above: 0.4em, breakable: false, par(justify: false, body))

#let function-tables(body) = {
  set table(inset: (x: 0.5em, y: 0.1em))
  show table: set text(9pt, ..line-height(1.15))
  show table: block.with(breakable: false)
  body
}

// `first` heads the variants' numbers, which stand `folds` times across the page.
#let key-table(width, folds, first, headings, ..cells) = block(above: 0.4em, below: 0.6em, width: width, {
  set text(0.826em, ..line-height(1.15))
  set par(justify: false)
  table(
    columns: (2.7em, ..(1fr,) * headings.len()) * folds,
    align: center + horizon,
    inset: 0.15em,
    table.header(..(first, ..headings) * folds),
    ..cells,
  )
})
#let accepted(size, value, words) = { value; linebreak(); text(size, words) }

#let field(name) = link(name, box(width: 100%, height: 1.5em, fill: luma(243), baseline: horizon))
