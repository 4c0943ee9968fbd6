/** The build imports a file with this suffix as its text. */
declare module '*?raw' {
  const text: string;
  export default text;
}
