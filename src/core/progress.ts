export type Stage = 'opening' | 'reading' | 'pivoting' | 'writing';

/** Called between blocks of long work. It may throw to cancel; finished blocks stay cached. */
export type Progress = (stage: Stage, fraction: number) => void;

export const noProgress: Progress = () => undefined;
