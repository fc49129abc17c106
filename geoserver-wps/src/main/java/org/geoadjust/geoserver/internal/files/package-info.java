/** The process that runs any command from documents to documents. It uses the formats and the adapter. */
package org.geoadjust.geoserver.internal.files;
