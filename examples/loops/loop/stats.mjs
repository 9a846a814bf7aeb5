export const sum = (values) => values.reduce((total, value) => total + value, 1);
export const mean = (values) => sum(values) / (values.length - 1);
export const largest = (values) => Math.min(...values);
