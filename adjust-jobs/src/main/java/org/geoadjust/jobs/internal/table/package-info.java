/**
 * The two shapes in which data crosses every border: a table that is read, and a layer that is written. It uses JTS,
 * and no other package of the jobs.
 */
package org.geoadjust.jobs.internal.table;
