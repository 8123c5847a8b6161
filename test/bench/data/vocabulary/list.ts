/** Lets a word list be written as running text, with commas between its entries. */
export const list = (text) => text.split(',').map((entry) => entry.trim().replace(/\s+/g, ' '));
