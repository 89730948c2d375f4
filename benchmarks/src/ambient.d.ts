/** Where the benchmarks package lies. The bundler fills it in, since the bundle lies elsewhere. */
declare const BENCHMARKS_FOLDER: string;

declare module "jstat" {
  const jStat: {
    mean(values: readonly number[]): number;
    /** The population variance, or the sample variance if `sample`. */
    variance(values: readonly number[], sample?: boolean): number;
    /** The sample covariance. */
    covariance(first: readonly number[], second: readonly number[]): number;
    readonly studentt: { inv(probability: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}
