/** Makes the parts of the package that are generated: shell completion. It may use the commands. */
package io.speechbeam.infra.packaging;
