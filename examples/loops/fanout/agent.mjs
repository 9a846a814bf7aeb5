// Stands in for a model: it plans three directions, and draws the one that it is given.
import { readFileSync, writeFileSync } from "node:fs";

const SHAPES = {
  "Tin loaf": '<rect x="15" y="30" width="70" height="45" rx="14" fill="peru"/>',
  Croissant: '<path d="M10 70 Q50 0 90 70 Q50 40 10 70" fill="goldenrod"/>',
  Bagel: '<circle cx="50" cy="50" r="28" fill="none" stroke="sienna" stroke-width="22"/>',
};

const prompt = readFileSync(0, "utf8");
if (process.env.RALPHINHO_STAGE === "decompose") {
  console.log(JSON.stringify({ units: Object.keys(SHAPES).map((name) => ({ name })) }));
} else {
  const name = Object.keys(SHAPES).find((each) => prompt.includes(`The unit: ${each}`));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><title>${name}</title>${SHAPES[name]}</svg>`;
  writeFileSync(`${process.env.RALPHINHO_FILES}.svg`, `${svg}\n`);
}
