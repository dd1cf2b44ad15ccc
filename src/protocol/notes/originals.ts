/** Whether a file is one to hand to the system's viewer. Formats that can hold macros are not. */
export const hasViewer = (origin: string): boolean => /\.(pdf|docx)$/i.test(origin);
