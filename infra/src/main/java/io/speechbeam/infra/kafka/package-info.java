/** A real Kafka broker on loopback, for trials, tests and the benchmark. It uses only the JDK. */
package io.speechbeam.infra.kafka;
