/** Is told of a pair that is past its circuit's limit, and returns the limit from then on. */
export declare function visit(circuit: i32, outage: i32, factor: f64, after: f64): f64;
