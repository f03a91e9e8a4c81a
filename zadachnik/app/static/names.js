// A name that only one student's begins with is filled in as it is typed, and may be typed over.

const plain = (text) => text.toLowerCase().replaceAll("ё", "е");

export function complete(input) {
  const typed = input.value;
  const fitting = [...input.list.options].filter(({ value }) => plain(value).startsWith(plain(typed)));
  if (!typed || fitting.length !== 1) return;
  input.value = fitting[0].value;
  input.setSelectionRange(typed.length, input.value.length);
}

document.addEventListener("input", ({ target, inputType }) => {
  if (target.matches("[data-completes]") && inputType === "insertText") complete(target);
});
