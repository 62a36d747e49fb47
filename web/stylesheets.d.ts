// The server turns a widget's import of a stylesheet into its text.
declare module "*.css" {
  const text: string;
  export default text;
}
