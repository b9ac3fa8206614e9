/** Why a provider gave no answer, in a sentence for whoever asked. */
export class ProviderError extends Error {
  override readonly name = 'ProviderError';

  constructor(
    message: string,
    /** Whether it surely did nothing. Otherwise it may have acted, and the reply was lost. */
    readonly refused = true,
  ) {
    super(message);
  }
}

/** By name, since Next's bundle and the server's each hold a copy of the class. */
export function isProviderError(error: unknown): error is ProviderError {
  return error instanceof Error && error.name === 'ProviderError';
}
