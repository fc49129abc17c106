/** The command simulate, with its layers. It joins input, the core's simulation and the report. */
package org.geoadjust.jobs.internal.simulate;
