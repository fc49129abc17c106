/**
 * GeoTools' features as tables, layers as features, and write-back into a store. It uses the tables and the update
 * rules of the jobs.
 */
package org.geoadjust.process.internal.feature;
