const PROMPT = /^\s*(gap>|sage:|>>>|>(?=\s+[^\s;]))/i;
export const MAGMA_HEADING = /^\s*(permutation|symmetric) group\b.*\bcardinality (\d+)/i;
export const SAGE_HEADING = /^\s*permutation group with generators\s*(\[.*)$/i;

/** A line without a prompt, and with plain brackets for a textbook's ⟨…⟩ and Magma's `G<a,b> :=` and `\[…]`. */
export function plainSpelling(line: string): string {
  return line
    .replace(PROMPT, '')
    .replace(/^(\s*\w+)\s*<[\w\s,]*>(?=\s*:=)/, '$1')
    .replace(/^\s*\w+\s*=\s*(?=[<⟨])/, '')
    .replaceAll('\\[', '[')
    .replaceAll('⟨', '<')
    .replaceAll('⟩', '>');
}

/** Whether a line is a list of images without brackets. */
export function isBareImages(line: string): boolean {
  return /^\s*\d+[\s,]+\d/.test(line) && !/[^\d\s,]/.test(line);
}
