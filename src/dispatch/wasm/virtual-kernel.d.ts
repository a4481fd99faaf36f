/** A folder of `dispatch/kernels`, compiled by build/kernels.js. */
declare module "virtual:kernel/*" {
  const base64: string;
  export default base64;
}
