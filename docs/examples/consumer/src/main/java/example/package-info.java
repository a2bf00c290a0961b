/** A program that depends on single modules of Discern. */
package example;
