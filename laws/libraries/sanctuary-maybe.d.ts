// The package ships no types.
declare module 'sanctuary-maybe' {
  const Maybe: { readonly Nothing: object; Just(value: unknown): object };
  export default Maybe;
}
