package dev.rayfade.opencl;

import dev.rayfade.testing.ContractProperties;

class PropertiesTest extends ContractProperties {
    PropertiesTest() {
        super("opencl");
    }
}
