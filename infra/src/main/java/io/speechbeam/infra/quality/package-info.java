/** The benchmark of the quality measures. It may use the public API of every module. */
package io.speechbeam.infra.quality;
