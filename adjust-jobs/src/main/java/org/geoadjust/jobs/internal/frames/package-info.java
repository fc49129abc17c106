/**
 * Terrestrial reference frames and dates: their names, the transformations between them, and plate motion. It uses
 * CRSs, and knows no tables.
 */
package org.geoadjust.jobs.internal.frames;
