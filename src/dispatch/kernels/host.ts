/** Throws, in JavaScript. */
export declare function outOfMemory(): void;
