package dev.rayfade.vector;

import dev.rayfade.testing.ContractProperties;

class PropertiesTest extends ContractProperties {
    PropertiesTest() {
        super("vector");
    }
}
