/** The commands adjust and design. They join input, the engine, output and the report. */
package org.geoadjust.jobs.internal.adjust;
