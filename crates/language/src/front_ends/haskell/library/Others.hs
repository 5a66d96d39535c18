-- From Data.Char, Data.Ratio, Data.Maybe, Data.Function, Data.Ord, Data.Tuple, Control.Monad and Control.Arrow.
module Others where

infixl 7 %
infixr 3 &&&, ***
infixl 1 &, <&>
infixl 0 `on`
infixr 1 >>>, <<<, >=>, <=<
infix 4 ≤, ≥, ≠
infixr 9 ∘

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
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'
isAscii c = ord c < 128
isLatin1 c = ord c < 256
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isControl c = ord c < 32 || ord c >= 127 && ord c < 160

-- Past ASCII these would need Unicode's tables.
ascii_ c = if isAscii c then c else error "inexact"
isUpper c = isAsciiUpper (ascii_ c)
isLower c = isAsciiLower (ascii_ c)
isAlpha c = isUpper c || isLower c
isLetter c = isAlpha c
isNumber c = isDigit (ascii_ c)
isAlphaNum c = isAlpha c || isDigit c
isPrint c = not (isControl (ascii_ c))
isSeparator c = ascii_ c == ' '
isSymbol c = ascii_ c `elem` "$+<=>^`|~"
isPunctuation c = isPrint c && not (isAlphaNum c || isSymbol c || c == ' ')
isMark c = ascii_ c /= c
toUpper c = if isLower c then Char_ (code_of c - 32) else c
toLower c = if isUpper c then Char_ (code_of c + 32) else c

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
ap s t = s >>= \f -> fmap f t
liftM f s = fmap f s
liftA f s = fmap f s
liftA3 f s t u = liftA2 f s t <*> u
(f >=> g) x = f x >>= g
(g <=< f) x = f x >>= g
(f >>> g) x = g (f x)
(g <<< f) x = g (f x)
first f p = (f (fst p), snd p)
second f p = (fst p, f (snd p))

-- As papers print them.
x ≤ y = x <= y
x ≥ y = x >= y
x ≠ y = x /= y
(f ∘ g) x = f (g x)
