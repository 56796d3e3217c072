/** The build and the tests assemble WebAssembly text into its bytes. */
declare module '*.wat' {
  const program: Uint8Array<ArrayBuffer>;
  export default program;
}
