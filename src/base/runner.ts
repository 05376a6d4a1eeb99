/** Does tasks somewhere else: on threads, or on other machines. Tasks and replies are plain data. */
export interface Runner<Task, Reply> {
  run(task: Task): Promise<Reply>;
  /** Abandons whatever is still running. */
  close(): Promise<void>;
}
