/**
 * Makes a network of tables: columns, numbers, units and faces, with a message for each fault. It uses tables, CRSs and
 * geoid grids, and knows no file format.
 */
package org.geoadjust.jobs.internal.input;
