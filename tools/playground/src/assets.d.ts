// The build reads these files as text.
declare module "*.alloy" {
  const text: string;
  export default text;
}

declare module "*.blobl" {
  const text: string;
  export default text;
}
