-- From Data.Char, Data.Ratio, Data.Maybe, Data.Function, Data.Ord, Data.Tuple, Control.Monad and Control.Arrow.
module Others where

infixl 7 %
infixr 3 &&&, ***
infixl 1 &, <&>
infixl 0 `on`

code_of (Char_ n) = n

ord, digitToInt :: Char -> Int
ord c = prim_cast (code_of c)
digitToInt c = prim_cast (digit_value c)

chr, intToDigit :: Int -> Char
chr n = if n < 0 || n > 1114111 then error "it makes a character of a number that is none" else Char_ (toInteger n)
intToDigit n
  | n >= 0 && n <= 9 = Char_ (48 + toInteger n)
  | n >= 10 && n <= 15 = Char_ (87 + toInteger n)
  | otherwise = error "it takes `intToDigit` of what is no digit"

isDigit c = ord c >= 48 && ord c <= 57
isSpace c = n == 32 || n >= 9 && n <= 13 || n == 160 || n == 5760 || n >= 8192 && n <= 8202 || n == 8239 || n == 8287 || n == 12288
  where n = ord c
digit_value c
  | isDigit c = code_of c - 48
  | c >= 'a' && c <= 'f' = code_of c - 87
  | c >= 'A' && c <= 'F' = code_of c - 55
  | otherwise = error "it takes `digitToInt` of what is no digit"

(%) :: Integer -> Integer -> Rational
x % y = fromInteger x / fromInteger y

numerator, denominator :: Rational -> Integer
numerator x = prim_cast (prim_over x (prim_gcd x 1))
denominator x = prim_cast (prim_over 1 (prim_gcd x 1))

fromMaybe z m = maybe z id m
fromJust m = fromMaybe (error "it takes `fromJust` of `Nothing`") m
isJust m = maybe False (const True) m
isNothing m = not (isJust m)
listToMaybe [] = Nothing
listToMaybe (x : _) = Just x
maybeToList m = maybe [] (: []) m
catMaybes s = [x | Just x <- s]
mapMaybe f s = [y | x <- s, Just y <- [f x]]

fix f = x where x = f x
(f `on` g) x y = f (g x) (g y)
x & f = f x
s <&> f = fmap f s
comparing key x y = compare (key x) (key y)
swap (x, y) = (y, x)
bool x y b = if b then y else x
(f &&& g) x = (f x, g x)
(f *** g) p = (f (fst p), g (snd p))

guard b = if b then pure () else no_match
join s = s >>= id
liftM2 f s t = s >>= \x -> fmap (f x) t
replicateM n s = if n <= (0 :: Int) then pure [] else liftA2 (:) s (replicateM (prim_minus n 1) s)
