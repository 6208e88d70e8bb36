--> ()
-- Without `main` the result is `()`. The last definition needs no `;`.
unused = undefined
