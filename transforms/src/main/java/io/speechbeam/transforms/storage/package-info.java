/**
 * Files on disk and in object stores behind one interface: literal names, listings that can be
 * split over workers, and outputs that appear whole or not at all. Also the guards for text that
 * users hand in, and for names and cells made from it.
 *
 * <p>It may use the codec module's {@code Input} and {@code Output} and Beam's file systems, and no
 * other package of this module.
 */
package io.speechbeam.transforms.storage;
