/**
 * From frames to detections, by 1-D correlations of an image's projections (Casasent and Song, "Optical projection
 * correlations", 1988). An image is a matrix whose row is y and whose column is x, with pixel centres at whole numbers
 * from 0. An angle is in radians, from the x axis towards the y axis.
 */
@NullMarked
package dev.discern.tracking.detect;

import org.jspecify.annotations.NullMarked;
