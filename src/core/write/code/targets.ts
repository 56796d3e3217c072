export const CODE_TARGETS = ['pyspark', 'spark-sql', 'duckdb', 'pandas'] as const;
export type CodeTarget = (typeof CODE_TARGETS)[number];
