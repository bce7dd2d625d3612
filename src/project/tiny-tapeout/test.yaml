name: test
on: [push, workflow_dispatch]

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y iverilog
      - run: pip install -r test/requirements.txt
      - run: make -C test
      # Not every version of cocotb fails make when a test fails.
      - run: test -s test/results.xml && ! grep -E '<(failure|error)' test/results.xml
