/**
 * The observation types: what each measures, its derivatives, and what it offers to the rest. It uses geodesy, and
 * knows no network.
 */
package org.geoadjust.core.internal.model;
