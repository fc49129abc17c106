/** GeoTools' register and CRS objects, behind the interface that the jobs declare. It uses their CRS package. */
package org.geoadjust.process.internal.referencing;
