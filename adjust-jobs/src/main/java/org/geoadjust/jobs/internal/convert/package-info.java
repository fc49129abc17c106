/** The command convert. It uses input and the CRSs, and not the engine. */
package org.geoadjust.jobs.internal.convert;
