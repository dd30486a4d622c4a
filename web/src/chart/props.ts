/** An operation. The job is the lot's name where an order is cut, and the step counts from 1. */
export interface Step {
  job: string;
  step: number;
}

/** The order that the chart follows, and perhaps one of its operations. */
export interface Selection {
  order: string;
  step?: Step;
}

/** Where an operation is dropped. The start is in the plan's unit. */
export interface Move extends Step {
  machine: string;
  start: number;
}
