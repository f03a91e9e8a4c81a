// Zooming and turning photos. How each was turned is remembered for as long as the tab is open.

const STEP = 1.25;
let zoom = 1;

const turns = (image) => Number(sessionStorage.getItem(image.src));

function fit(image) {
  const { naturalWidth: width, naturalHeight: height, parentElement: frame } = image;
  if (!width) return;
  const isSideways = turns(image) % 2;
  frame.style.setProperty("--turn", `${90 * turns(image)}deg`);
  frame.style.setProperty("--shape", isSideways ? height / width : width / height);
  frame.style.setProperty("--width", `${isSideways ? (100 * width) / height : 100}%`);
}

function mostSeen(leaves) {
  const { top, bottom } = leaves.getBoundingClientRect();
  const seen = (image) => {
    const box = image.parentElement.getBoundingClientRect();
    return Math.min(box.bottom, bottom) - Math.max(box.top, top);
  };
  return [...leaves.querySelectorAll("img")].sort((a, b) => seen(b) - seen(a))[0];
}

function setZoom(leaves, wanted) {
  const [before, { clientWidth, clientHeight, scrollLeft, scrollTop }] = [zoom, leaves];
  zoom = Math.min(5, Math.max(0.4, wanted));
  document.body.style.setProperty("--zoom", zoom);
  const kept = (start, size) => ((start + size / 2) * zoom) / before - size / 2;
  leaves.scrollTo(kept(scrollLeft, clientWidth), kept(scrollTop, clientHeight));
}

document.addEventListener("load", ({ target }) => target.matches?.(".picture img") && fit(target), true);
document.querySelectorAll(".picture img").forEach(fit);

document.addEventListener("click", ({ target }) => {
  const button = target.closest(".lens button");
  if (!button) return;
  const leaves = button.closest(".paper").querySelector(".leaves");
  if (button.dataset.zoom) return setZoom(leaves, zoom * STEP ** button.dataset.zoom);
  const image = mostSeen(leaves);
  sessionStorage.setItem(image.src, (turns(image) + 1) % 4);
  fit(image);
});
