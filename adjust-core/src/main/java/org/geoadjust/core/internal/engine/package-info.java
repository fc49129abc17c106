/**
 * The way into the core. It runs start values, datum, least squares, estimation and quality in turn. It may use all of
 * those; checks, design, diagnosis and simulation use it.
 */
package org.geoadjust.core.internal.engine;
