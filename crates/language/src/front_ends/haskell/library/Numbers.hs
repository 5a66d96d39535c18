-- The Prelude's numbers. An `Int` is an integer that `prim_wrap` keeps within 64 bits. Where a result is sure to
-- fit, the library leaves that out, and so writes `prim_plus` for `+`.
module Prelude where

infixr 8 ^, ^^, **
infixl 7 *, /, `div`, `mod`, `quot`, `rem`
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  (^) :: a -> b -> a
  x - y = x + negate y
  negate x = 0 - x
  x ^ n = with_exponent (toInteger n) (squared x (toInteger n))
    where
      squared b k | even k = squared (b * b) (k `div` 2)
                  | k <= 1 = b
                  | otherwise = gathered (b * b) (k `div` 2) b
      gathered b k z | k <= 1 = b * z
                     | even k = gathered (b * b) (k `div` 2) z
                     | otherwise = gathered (b * b) (k `div` 2) (b * z)

with_exponent :: Integer -> a -> a
with_exponent n x = if n < 0 then error "it has a negative exponent" else if n == 0 then 1 else x
with_divisor y x = if y == 0 then error "it divides by zero" else x

instance Num Integer where
  x + y = prim_plus x y
  x - y = prim_minus x y
  x * y = prim_times x y
  negate x = prim_negate x
  abs x = prim_abs x
  signum x = prim_max (-1) (prim_min 1 x)
  fromInteger n = n
  x ^ n = with_exponent (toInteger n) (prim_power x (toInteger n))

instance Num Int where
  x + y = prim_wrap (prim_plus x y)
  x - y = prim_wrap (prim_minus x y)
  x * y = prim_wrap (prim_times x y)
  negate x = prim_wrap (prim_negate x)
  abs x = prim_wrap (prim_abs x)
  signum x = prim_max (-1) (prim_min 1 x)
  fromInteger n = prim_wrap (prim_cast n)
  x ^ n = with_exponent (toInteger n) (prim_wrap (prim_power x (prim_cast (toInteger n))))

instance Num Rational where
  x + y = prim_plus x y
  x - y = prim_minus x y
  x * y = prim_times x y
  negate x = prim_negate x
  abs x = prim_abs x
  signum x = if x < 0 then -1 else if x > 0 then 1 else 0
  fromInteger n = prim_cast n
  x ^ n = with_exponent (toInteger n) (prim_power x (prim_cast (toInteger n)))

subtract x y = y - x
fromIntegral n = fromInteger (toInteger n)

class Integral a where
  toInteger :: a -> Integer
  div, mod, quot, rem, gcd :: a -> a -> a
  mod x y = with_divisor y (prim_mod x y)
  rem x y = prim_minus x (prim_times y (truncated_quotient x y))

truncated_quotient x y = prim_times (prim_times (signum x) (signum y)) (with_divisor y (prim_div (prim_abs x) (prim_abs y)))

instance Integral Integer where
  toInteger n = n
  div x y = with_divisor y (prim_div x y)
  quot x y = truncated_quotient x y
  gcd x y = prim_gcd x y

instance Integral Int where
  toInteger n = prim_cast n
  div x y = fitting_quotient y (with_divisor y (prim_div x y))
  quot x y = fitting_quotient y (truncated_quotient x y)
  gcd x y = prim_wrap (prim_gcd x y)

-- The least `Int` has no negative.
fitting_quotient y q = if y < 0 && prim_wrap q /= q then error "it divides the least `Int` by -1" else q

lcm x y = if y == 0 then 0 else abs (prim_div x (gcd x y) * y)
divMod x y = x `seq` with_divisor y (div x y, mod x y)
quotRem x y = x `seq` with_divisor y (quot x y, rem x y)
even n = n `mod` 2 == 0
odd n = n `mod` 2 /= 0

class Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  recip x = 1 / x
  x / y = x * recip y

instance Fractional Rational where
  x / y = with_divisor y (prim_over x y)
  fromRational x = x

from_decimal x y = fromRational (x % y)
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)
realToFrac x = fromRational (toRational x)

class Real a where
  toRational :: a -> Rational

instance Real Integer where
  toRational n = prim_cast n

instance Real Int where
  toRational n = prim_cast n

instance Real Rational where
  toRational x = x

class RealFrac a where
  floor, ceiling, truncate, round :: a -> b
  ceiling x = fromInteger (negate (floor (negate x)))
  truncate x = if x < 0 then ceiling x else floor x
  round x = fromInteger (if rest < 1 || rest == 1 && even whole then whole else whole + 1)
    where
      whole = floor x
      rest = 2 * (x - fromInteger whole)

instance RealFrac Rational where
  floor x = fromInteger (prim_cast x)

properFraction !x = (truncate x, x - fromInteger (truncate x))

class Floating a where
  pi :: a
  sqrt, exp, log, sin, cos, tan, atan :: a -> a
  (**), logBase :: a -> a -> a

class Bounded a where
  minBound, maxBound :: a

instance Bounded Int where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Bounded Bool where
  minBound = False
  maxBound = True

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum [fromEnum x ..]
  enumFromThen x y = map toEnum [fromEnum x, fromEnum y ..]
  enumFromTo x z = map toEnum [fromEnum x .. fromEnum z]
  enumFromThenTo x y z = map toEnum [fromEnum x, fromEnum y .. fromEnum z]

from_on n = n : from_on (prim_plus n 1)
from_by n step = n : from_by (prim_plus n step) step
from_to n end = if n > end then [] else n : from_to (prim_plus n 1) end
from_by_to n step end = if step > 0 then up n else if step < 0 then down n else if n > end then [] else repeat n
  where
    up k = if k > end then [] else k : up (prim_plus k step)
    down k = if k < end then [] else k : down (prim_plus k step)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = toInteger n
  fromEnum n = fromInteger n
  enumFrom !n = from_on n
  enumFromThen !x y = x : (y `seq` from_by y (y - x))
  enumFromTo x z = from_to x z
  enumFromThenTo x y z = from_by_to x (y - x) z

-- GHC's ranges end at the largest `Int`. No count from a small numeral gets there, and any other is seen to wrap round.
instance Enum Int where
  toEnum n = n
  fromEnum n = n
  enumFrom !n = if prim_is_numeral n then from_on n else wrapping_from n 1
  enumFromThen !x !y = if prim_is_numeral x && prim_is_numeral y then from_by x (prim_minus y x) else wrapping_from x (y - x)
  enumFromTo x z = from_to x z
  enumFromThenTo x y z = from_by_to x (prim_minus y x) z

wrapping_from :: Int -> Int -> [Int]
wrapping_from n step = n : wrapping_from (n + step) step

instance Enum Rational where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom !x = from_on x
  enumFromThen !x !y = from_by x (y - x)
  enumFromTo x z = from_to x (z + 1 / 2)
  enumFromThenTo x y z = from_by_to x (y - x) (z + (y - x) / 2)

instance Enum Char where
  toEnum n = chr n
  fromEnum c = ord c
  enumFrom c = [c .. '\1114111']
  enumFromThen c d = [c, d .. if d >= c then '\1114111' else '\0']
  enumFromTo c d = map Char_ [code_of c .. code_of d]

instance Enum Bool where
  toEnum n = if n == 0 then False else if n == 1 then True else error "it takes a `Bool` past the last"
  fromEnum b = if b then 1 else 0
  enumFrom b = [b .. True]
  enumFromThen b c = [b, c .. c >= b]

-- For `deriving Enum`, given all the constructors.
listed_toEnum s n = if n < 0 || n >= length s then error "it takes a constructor past the first or the last" else s !! n
listed_fromEnum s x = length (takeWhile (/= x) s)
listed_enumFrom s x = dropWhile (/= x) s
listed_enumFromThen s x y = enumFromThenTo x y (if y >= x then last s else head s)

class Show a where
  show :: a -> String

instance Show Integer where
  show n = if n < 0 then '-' : digits (negate n) "" else digits n ""
    where
      digits k after = if k < 10 then Char_ (48 + k) : after else digits (k `div` 10) (Char_ (48 + k `mod` 10) : after)

instance Show Int where
  show n = show (toInteger n)

instance Show [Integer] where
  show s = shown_list s

instance Show [Int] where
  show s = shown_list s

shown_list !s = '[' : intercalate "," (map show s) ++ "]"

instance Show Bool where
  show b = if b then "True" else "False"

class Read a where
  read :: String -> a

instance Read Integer where
  read text = case dropWhileEnd isSpace (dropWhile isSpace text) of
      '(' : s | not (null s), last s == ')' -> read (init s)
      '-' : s -> negate (natural (dropWhile isSpace s))
      s -> natural s
    where
      natural ('0' : c : s) | c `elem` "xX" = in_base 16 s | c `elem` "oO" = in_base 8 s
      natural s = in_base 10 s
      in_base base s
        | null s || any ((>= base) . digit_value) s = error "it reads what is not a numeral"
        | otherwise = foldl (\n c -> base * n + digit_value c) 0 s

instance Read Int where
  read text = fromInteger (read text)
