HOST=localhost
