--| Error
main = { p = 1 ,, true } \ { p : Int } -- error here
