-- From Data.Word, Data.Int and Numeric.Natural. Each is an integer, kept within the range that its tag stands for.
module Others where

newtype Sized_ tag = Sized_ Integer

data Word8_ = Word8_
data Word16_ = Word16_
data Word32_ = Word32_
data Word64_ = Word64_
data Int8_ = Int8_
data Int16_ = Int16_
data Int32_ = Int32_
data Int64_ = Int64_
data Natural_ = Natural_

type Word8 = Sized_ Word8_
type Word16 = Sized_ Word16_
type Word32 = Sized_ Word32_
type Word64 = Sized_ Word64_
type Int8 = Sized_ Int8_
type Int16 = Sized_ Int16_
type Int32 = Sized_ Int32_
type Int64 = Sized_ Int64_
type Word = Word64
type Natural = Sized_ Natural_

class Range_ tag where
  -- The least value, and how many there are. The argument only says which type is meant.
  least_, count_ :: Sized_ tag -> Integer
  least_ _ = 0

instance Range_ Word8_ where { count_ _ = 256 }
instance Range_ Word16_ where { count_ _ = 65536 }
instance Range_ Word32_ where { count_ _ = 4294967296 }
instance Range_ Word64_ where { count_ _ = 18446744073709551616 }
instance Range_ Int8_ where { count_ _ = 256; least_ _ = -128 }
instance Range_ Int16_ where { count_ _ = 65536; least_ _ = -32768 }
instance Range_ Int32_ where { count_ _ = 4294967296; least_ _ = -2147483648 }
instance Range_ Int64_ where { count_ _ = 18446744073709551616; least_ _ = -9223372036854775808 }
instance Range_ Natural_ where { count_ _ = 0 }

fitted_like x n
  | count_ x == 0 = if n < 0 then error "it makes a `Natural` negative" else n
  | least_ x == 0 = prim_mod n (count_ x)
  | otherwise = prim_mod (n - least_ x) (count_ x) + least_ x

sized_like :: Sized_ tag -> Integer -> Sized_ tag
sized_like x n = Sized_ (fitted_like x n)

sized_operation f x@(Sized_ m) y = sized_like x (f m (toInteger (y `asTypeOf` x)))
exactly_like x n = if fitted_like x n == n then sized_like x n else error "it leaves the range of a type of words"
greatest_ x = least_ x + count_ x - 1

asTypeOf :: a -> a -> a
asTypeOf x _ = x

instance Num (Sized_ tag) where
  x + y = sized_operation (+) x y
  x - y = sized_operation (-) x y
  x * y = sized_operation (*) x y
  abs x = sized_like x (abs (toInteger x))
  signum x = sized_like x (signum (toInteger x))
  fromInteger n = sized_like undefined n

instance Integral (Sized_ tag) where
  toInteger (Sized_ n) = n
  div x y = exactly_like x (div (toInteger x) (toInteger y))
  quot x y = exactly_like x (quot (toInteger x) (toInteger y))
  mod x y = Sized_ (mod (toInteger x) (toInteger y))
  rem x y = Sized_ (rem (toInteger x) (toInteger y))
  gcd x y = sized_operation gcd x y

instance Real (Sized_ tag) where
  toRational x = toRational (toInteger x)

instance Show (Sized_ tag) where
  show x = show (toInteger x)

instance Enum (Sized_ tag) where
  succ x = exactly_like x (toInteger x + 1)
  pred x = exactly_like x (toInteger x - 1)
  toEnum n = exactly_like undefined (toInteger n)
  fromEnum x = fromIntegral (exactly_like (0 :: Int64) (toInteger x))
  enumFrom x = map Sized_ (if count_ x == 0 then [toInteger x ..] else [toInteger x .. greatest_ x])
  enumFromThen x y
    | y < x = map Sized_ [toInteger x, toInteger y .. least_ x]
    | count_ x == 0 = map Sized_ [toInteger x, toInteger y ..]
    | otherwise = map Sized_ [toInteger x, toInteger y .. greatest_ x]
  enumFromTo x z = map Sized_ [toInteger x .. toInteger z]
  enumFromThenTo x y z = map Sized_ [toInteger x, toInteger y .. toInteger z]

instance Bits (Sized_ tag) where
  x .&. y = sized_operation (.&.) x y
  x .|. y = sized_operation (.|.) x y
  xor x y = sized_operation xor x y
  complement x = sized_like x (complement (toInteger x))
  shiftL x n = sized_like x (shiftL (toInteger x) n)
  shiftR x n = sized_like x (shiftR (toInteger x) n)
