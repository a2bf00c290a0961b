/** Discern on Apache Spark. */
package example;
