/**
 * The one declaration of each option of the core, and the settings of a job. It uses the model and the weight functions
 * for their names, and nothing that computes.
 */
package org.geoadjust.core.internal.option;
