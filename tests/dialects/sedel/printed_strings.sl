--> "caf\233 \233\&1 \8594 \NUL\SO\&H\ESC\DEL\\\""
-- So do strings, and a record of one field prints as that field.
main = { text = "café é1 → \0\14H\27\127\\\"" }
