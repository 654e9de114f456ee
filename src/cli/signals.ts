/** Closes a server at Ctrl+C, or when the system asks. A second signal ends the process at once. */
export function closeOnSignal(service: { close(): Promise<void> }): void {
  const stop = (): void => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    void service.close();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
}
