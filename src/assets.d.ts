declare module '*.ui' {
  const xml: string;
  export default xml;
}

declare module '*.svg' {
  const xml: string;
  export default xml;
}
