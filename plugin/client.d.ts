/** A mock-up, imported as a tree. */
declare module '*.html' {
  const layout: import('creasework').Layout
  export default layout
}

/** The same, by the older ending. */
declare module '*.htm' {
  const layout: import('creasework').Layout
  export default layout
}
