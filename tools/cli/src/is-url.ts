export const isUrl = (index: string): boolean => /^https?:\/\//i.test(index);
