// The form of a label on Google Cloud. The patterns are valid both in JavaScript and in Terraform's `regex`.

/** Google also allows the letters of other alphabets in a key, but its Terraform provider refuses them on a bucket. */
export const LABEL_KEY = {
  pattern: '[a-z][a-z0-9_-]{0,62}',
  inWords: 'up to 63 lower-case letters from a to z, digits, "_" and "-", a letter first',
};

export const LABEL_VALUE = {
  pattern: '[\\p{Ll}\\p{Lo}\\p{N}_-]{0,63}',
  inWords: 'up to 63 lower-case letters, digits, "_" and "-"',
};
